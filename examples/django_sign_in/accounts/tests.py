"""Run with `python manage.py test accounts`."""

import copy
import os
from unittest.mock import patch

from django.test import Client, TestCase

from vonage_verify_mock import VerifyMock

from .views import verifier

NUMBER, OTHER = "+447700900123", "+447700900456"


class SignInTests(TestCase):
    mock: VerifyMock

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.mock = cls.enterClassContext(VerifyMock())
        cls.enterClassContext(patch.dict(os.environ, cls.mock.env))
        verifier.cache_clear()
        verifier().clock = cls.mock.time

    def setUp(self) -> None:
        self.mock.reset()  # The database cache is rolled back with each test.

    def right_code(self) -> dict[str, str]:
        return {"number": NUMBER, "code": self.mock.last_code(NUMBER)}

    def test_going_back_sends_no_second_message(self) -> None:
        for typed in ("07700 900123", NUMBER):
            self.assertRedirects(self.client.post("/", {"number": typed}), "/code/")
        self.assertEqual(len(self.mock.inbox), 1)
        page = self.client.post("/code/", self.right_code(), follow=True)
        self.assertContains(page, f"Signed in as {NUMBER}")
        self.mock.assert_contract()

    def test_a_code_that_is_submitted_twice_signs_in_only_its_own_browser(self) -> None:
        self.client.post("/", {"number": NUMBER}, follow=True)
        same_browser, another = Client(), Client()
        same_browser.cookies = copy.deepcopy(self.client.cookies)
        another.get("/")
        for client in (self.client, same_browser):
            self.assertContains(client.post("/code/", self.right_code(), follow=True), "Signed in")
        self.assertNotContains(another.post("/code/", self.right_code(), follow=True), "Signed in")

    def test_a_code_signs_in_no_other_number(self) -> None:
        for number in (NUMBER, OTHER):
            self.client.post("/", {"number": number}, follow=True)
        page = self.client.post("/code/", self.right_code() | {"number": OTHER})
        self.assertContains(page, "That code is not right")

    def test_a_resend_waits_and_then_calls_the_number_of_its_own_tab(self) -> None:
        for number in (NUMBER, OTHER):
            self.client.post("/", {"number": number})
        resend = {"resend": "", "number": NUMBER}
        self.assertContains(self.client.post("/code/", resend), "Please wait")
        self.mock.advance(30)
        self.assertContains(self.client.post("/code/", resend, follow=True), f"We called {NUMBER}")
