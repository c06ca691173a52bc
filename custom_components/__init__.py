"""Keeps the configuration folder's integrations visible beside a pip-installed one.

Home Assistant has that folder on the path only while it imports this package. A
namespace package would forget the folder afterwards, so its path is fixed here.
"""

from pkgutil import extend_path

__path__ = extend_path(__path__, __name__)
