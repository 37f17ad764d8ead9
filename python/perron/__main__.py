"""The `perron` command."""

import signal
import sys

from perron import _native


def main() -> None:
    # The command handles Ctrl-C as the compiled one does, so Python's handler steps aside.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(["perron", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
