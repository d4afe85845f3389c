packages:
  - apps/*
  - packages/*
  - load-tests

# Install scripts download binaries, which fails behind company proxies. Nothing we use needs one.
ignoreScripts: true

# Undoes the setting in .npmrc, which is meant for npm alone.
loglevel: info

# The workspace uses only Electron's type declarations, so its downloader is left out.
overrides:
  electron>@electron/get: '-'
  electron>@electron-internal/extract-zip: '-'
  electron>@types/node: '-'
