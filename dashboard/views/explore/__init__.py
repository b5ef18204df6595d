"""The Explore page: the live panel on the chosen graphon."""
