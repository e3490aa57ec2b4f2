"""The sonobem command of an installed package."""

import os
import subprocess
import sys

from ._program import command


def main() -> None:
    words = [*command(named=False), *sys.argv[1:]]
    if os.name == "posix":
        os.execvp(words[0], words)
    sys.exit(subprocess.call(words))


if __name__ == "__main__":
    main()
