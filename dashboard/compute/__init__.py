"""The numbers behind the pages: the cached stages from settings to sweep, the cache, and the queue for heavy work."""
