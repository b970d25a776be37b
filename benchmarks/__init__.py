"""Speed, as ratios of times that are measured side by side in one run."""
