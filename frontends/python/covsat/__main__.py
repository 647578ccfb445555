"""The covsat command, which is a program inside this package."""

import os
import sys
from pathlib import Path


def main() -> None:
    # Solvers installed beside this Python, such as RC2, are found even if its environment is not active.
    os.environ["PATH"] = os.pathsep.join([os.environ.get("PATH", os.defpath), str(Path(sys.executable).parent)])
    os.execv(Path(__file__).parent / "bin" / "covsat", ["covsat", *sys.argv[1:]])


if __name__ == "__main__":
    main()
