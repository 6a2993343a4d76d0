"""Notebooks pass between "bezout run" and nbconvert, and both give the same outputs."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook


def sample():
    return new_notebook(
        metadata={"title": "Bézout"},
        cells=[
            new_markdown_cell("# Title"),
            new_code_cell("n = 3", metadata={"tags": ["parameters"]}),
            new_code_cell("print('<b>', n)\nshow(1/n)\n2^n"),
            new_code_cell("1/0", metadata={"tags": ["raises-exception"]}),
            new_code_cell(""),
            new_code_cell("[1..n]"),
        ],
    )


class Documents(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name, "sample.ipynb")

    def bezout_run(self, *options):
        done = subprocess.run(["bezout", "run", self.path, *options], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_check_accepts_what_nbconvert_ran(self):
        notebook, _ = ExecutePreprocessor(kernel_name="bezout").preprocess(sample())
        nbformat.write(notebook, self.path)
        self.bezout_run("--check")
        page, _ = HTMLExporter().from_notebook_node(notebook)
        self.assertIn("&lt;b&gt; 3", page)

    def test_saved_run_is_what_jupyter_would_write(self):
        nbformat.write(sample(), self.path)
        self.bezout_run("-p", "n=5", "-o", self.path)
        text = self.path.read_text(encoding="utf-8")
        nbformat.validate(json.loads(text))
        notebook = nbformat.reads(text, 4)
        self.assertEqual(nbformat.writes(notebook) + "\n", text)
        self.assertEqual(notebook.cells[3].outputs[-1].data["text/plain"], "32")
