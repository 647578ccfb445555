#!/bin/sh
# An external solver whose checksum is the same on every machine.
if [ "$1" = --version ]; then echo "scripted 3.1"; else exec "$COVSAT" maxsat "$1"; fi
