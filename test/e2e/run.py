"""usage: run.py [PATTERN ...]: run the test_*.py beside this file, or the tests named PATTERN."""
import sys
import unittest
from pathlib import Path

loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{pattern}*" for pattern in sys.argv[1:]] or None
result = unittest.TextTestRunner(stream=sys.stdout).run(loader.discover(str(Path(__file__).parent)))

failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
skipped = len(result.skipped)
print(f"{result.testsRun - failed - skipped} passed, {failed} failed, {skipped} skipped")
sys.exit(0 if result.testsRun and not failed else 1)
