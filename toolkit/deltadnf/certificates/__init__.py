"""Making certificates. Nothing here is trusted, since check_certificate.py judges them."""
