"""The text language of `.gg` files."""
