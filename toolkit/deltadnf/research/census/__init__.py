"""`census`: counting the monotone functions that split."""
