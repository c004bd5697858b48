"""`mmpay outlook`: what a maker can still save on the Trading Day that holds a moment."""
