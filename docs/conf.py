"""The settings of the site that `make docs` builds. Our own part is tools/sphinx_site.py."""

import sys
from pathlib import Path

import pbhopt

sys.path.insert(0, str(Path(__file__).parent.parent))

project, author, release = "pbhopt", "The pbhopt developers", pbhopt.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "tools.sphinx_site"]

myst_enable_extensions = ["dollarmath", "html_image"]
myst_heading_anchors = 3
smartquotes = False  # or --flag would get a dash

default_role = "literal"
autodoc_typehints = "none"  # the docstrings give the types in words
autodoc_member_order = "bysource"
napoleon_use_ivar = True
napoleon_use_param = napoleon_use_rtype = False

html_theme = "furo"
html_title = f"pbhopt {release}"
html_math_renderer = "mathml"
html_static_path = ["style"]
html_css_files = ["site.css"]
html_show_copyright = html_show_sourcelink = False
