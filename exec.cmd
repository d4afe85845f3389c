@rem Stands in for the `exec` in package.json's scripts on Windows, whose shell has none.
@%*
