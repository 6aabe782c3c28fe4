"""The census: count MDS codes of a family, and sort them into equivalence classes."""
