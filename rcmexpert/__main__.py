"""The program's entry. It sets the process up before anything heavy is imported."""

import gc
import os

from rcmexpert.core.unused_imports import put_off_unused_imports

_OBJECTS_BETWEEN_COLLECTIONS = 500_000


def run() -> None:
    # The arrays here are small: idle BLAS threads would only burn time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Nearly every object lives to the end, so collections find little, and the last one nothing.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    put_off_unused_imports()
    from rcmexpert.ui.cli.app import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
