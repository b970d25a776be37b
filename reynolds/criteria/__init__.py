"""What a bearing's surfaces are like, and the limits that it is judged by."""
