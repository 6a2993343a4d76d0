"""The kernel as a process: interrupts, restarts, transports and floods, through jupyter_client."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import unittest

from jupyter_client import KernelManager
from jupyter_client.connect import write_connection_file

PATIENCE = 60


class Lifecycle(unittest.TestCase):
    def start(self, **options):
        self.manager = KernelManager(kernel_name="bezout", **options)
        self.manager.start_kernel()
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(PATIENCE)

    def execute(self, code, watch=lambda message: None):
        """Returns the reply, and the messages between the echo of the input and "idle"."""
        messages = []

        def record(message):
            messages.append(message)
            watch(message)

        reply = self.client.execute_interactive(code, output_hook=record, timeout=PATIENCE)
        return reply["content"], messages[2:-1]

    def value(self, code):
        return self.execute(code)[1][-1]["content"]["data"]["text/plain"]

    def test_interrupts_keep_the_variables(self):
        self.start()
        self.execute("kept = 41")
        by_signal = lambda: self.manager.signal_kernel(signal.SIGINT)
        for interrupt in [self.manager.interrupt_kernel] + [by_signal] * (os.name == "posix"):
            reply, _ = self.execute("print(1)\nwhile True: pass", lambda m: m["msg_type"] == "stream" and interrupt())
            self.assertEqual(reply["ename"], "KeyboardInterrupt")
            self.assertEqual(self.value("kept + 1"), "42")

    def test_progress_is_shown_and_cleared(self):
        self.start()
        _, messages = self.execute(
            "while True: pass", lambda m: m["msg_type"] == "display_data" and self.manager.interrupt_kernel()
        )
        self.assertIn("Running", messages[0]["content"]["data"]["text/plain"])
        self.assertEqual([m["msg_type"] for m in messages[-2:]], ["clear_output", "error"])

    def test_a_flood_of_text_is_cut(self):
        self.start()
        reply, messages = self.execute("for i in range(20000): print('x' * 500, i)")
        text = "".join(m["content"].get("text", "") for m in messages)
        self.assertEqual(reply["status"], "ok")
        self.assertLess(len(text), 3_000_000)
        self.assertTrue(text.endswith(" 19999\n"))

    def test_restart_forgets_and_shutdown_is_clean(self):
        self.start()
        self.execute("forgotten = 1")
        self.manager.restart_kernel()
        self.client.wait_for_ready(PATIENCE)
        self.assertEqual(self.execute("forgotten")[0]["ename"], "NameError")
        self.client.shutdown()
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)

    @unittest.skipUnless(os.name == "posix", "ipc needs Unix")
    def test_ipc_survives_a_killed_kernel(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.start(transport="ipc", ip=folder.name + "/k")
        self.manager.restart_kernel(now=True)
        self.client.wait_for_ready(PATIENCE)
        self.assertEqual(self.value("1 + 1"), "2")

    def test_stray_connections_are_harmless(self):
        self.start()
        for name in ["shell", "control", "iopub", "stdin", "hb"]:
            for data in [b"", b"GET / HTTP/1.1\r\n" * 9]:
                stray = socket.create_connection((self.manager.ip, getattr(self.manager, name + "_port")))
                self.addCleanup(stray.close)
                stray.sendall(data)
        self.assertEqual(self.value("1 + 1"), "2")
        self.assertTrue(self.client.hb_channel.is_beating())

    @unittest.skipUnless(os.name == "posix", "the parent is a handle on Windows")
    def test_exits_with_its_parent(self):
        parent = subprocess.Popen([sys.executable, "-c", ""])
        parent.wait()
        file, _ = write_connection_file(ip="127.0.0.1")
        self.addCleanup(os.remove, file)
        environment = dict(os.environ, JPY_PARENT_PID=str(parent.pid))
        self.assertEqual(subprocess.run(["bezout", "kernel", file], env=environment, timeout=PATIENCE).returncode, 0)
