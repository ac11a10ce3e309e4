"""The forms: one snapshot of the record, a few layouts, and each form declared as data over them."""
