name: keep-cache
