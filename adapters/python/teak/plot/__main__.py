import sys

from teak.plot._command import main

sys.exit(main())
