"""Encrypts a PDF file with pypdf: encrypt.py INPUT OUTPUT PASSWORD."""
import sys

from pypdf import PdfWriter


def encrypt(source: str, target: str, password: str) -> None:
    writer = PdfWriter(clone_from=source)
    writer.encrypt(user_password=password, owner_password="owner", algorithm="AES-256")
    writer.write(target)


if __name__ == "__main__":
    encrypt(*sys.argv[1:])
