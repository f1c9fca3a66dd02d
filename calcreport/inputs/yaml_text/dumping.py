"""Writes typed values as YAML."""

from typing import Any

import yaml

_Dumper: Any = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


class _Writer(_Dumper):
    def resolve(self, kind: Any, value: Any, implicit: Any) -> str:
        """Everything is read as text, so numbers need no quotes."""
        if kind is yaml.ScalarNode and value not in ("", "~", "null", "<<"):
            return "tag:yaml.org,2002:str"
        return super().resolve(kind, value, implicit)


def dump(data: Any) -> bytes:
    """Mappings, lists and text as YAML that reads back the same."""
    options: Any = {"sort_keys": False, "allow_unicode": True, "default_flow_style": None, "width": 200}
    return yaml.dump(data, Dumper=_Writer, encoding="utf-8", **options)
