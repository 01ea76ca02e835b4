"""Translate the source of the reference into Coq, or refuse it.

The translator is trusted, together with the model of Python in `../coq/model`.

- `package`, `signatures` and `ownership` find what each name means, and refuse what is unsafe.
- `expressions`, `statements` and `definitions` write the Coq, with the help of `coq_text`.
- `annotations` and `ordering` supply types and an order, both of which Coq checks.
- `importing` and `trial_import` make sure that Python runs the source that was translated.
"""
