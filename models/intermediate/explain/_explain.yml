version: 2

models:
  - name: int_book_at
    description: >-
      One row per order resting in a book at the moment in the `at` var, beside the book's best prices at minimum
      size. An empty book has one row with no order. Built only for `mmpay explain --at`. Every programme, clause 2.1.
