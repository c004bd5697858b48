"""`mmpay explain`: one Trading Day from presence to roubles, and the maker's book at one moment."""
