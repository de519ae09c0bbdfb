"""Spell a term in each language."""
