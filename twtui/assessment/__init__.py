"""From a method's findings to a verdict: fit, doubts, measurement and the mount."""
