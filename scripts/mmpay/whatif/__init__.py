"""`mmpay what-if`: the published month computed again under other rules, through the same models."""
