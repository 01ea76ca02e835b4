"""Making certificates and proofs.

check_certificate.py judges a certificate's proof, so that is not trusted. But no checker can tell
whether the formula that is written into a certificate is the user's.
"""
