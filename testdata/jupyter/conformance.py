"""Jupyter's own test suite for kernels, which checks each message against the protocol's schema."""

import jupyter_kernel_test


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "bezout"
    language_name = "bezout"
    file_extension = ".bz"

    code_hello_world = "print('hello, world')"
    code_generate_error = "1/0"
    code_inspect_sample = "print"
    code_execute_result = [{"code": "6*7", "result": "42"}, {"code": "2^70/6", "result": "590295810358705651712/3"}]
    code_display_data = [{"code": "show(1/2)", "mime": "text/latex"}]
    code_history_pattern = "6*7"
    supported_history_operations = ("tail", "range", "search")
    completion_samples = [{"text": "enumera", "matches": {"enumerate"}}]
    complete_code_samples = ["1", "print('hello')", "def f(x):\n    return x\n\n"]
    incomplete_code_samples = ["[1,", "def f(x):", "for i in [1]:\n    i"]
    invalid_code_samples = ["1 +* 2", ")"]
