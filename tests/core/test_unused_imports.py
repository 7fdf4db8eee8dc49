import subprocess
import sys

PROGRAM = """
import sys
from rcmexpert.core.unused_imports import put_off_unused_imports

put_off_unused_imports()
import numpy
import scipy.special

assert "numpy.f2py.crackfortran" not in sys.modules
from numpy.testing import assert_allclose

assert_allclose(scipy.special.gamma(4), 6)
import numpy.f2py

print(numpy.f2py.get_include())
"""


def test_what_is_put_off_is_not_loaded_with_scipy_but_still_works():
    assert "f2py" in subprocess.check_output([sys.executable, "-c", PROGRAM], text=True)
