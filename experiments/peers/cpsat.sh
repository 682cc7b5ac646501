#!/bin/sh
# Runs cpsat.py with the Python that has its packages: HOPT_PYTHON, or else python3 on the PATH.
exec "${HOPT_PYTHON:-python3}" "$(dirname "$0")/cpsat.py" "$@"
