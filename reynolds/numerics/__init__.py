"""General numerical methods. They know no physics."""
