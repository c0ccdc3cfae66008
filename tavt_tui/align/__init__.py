"""Proposing links."""
