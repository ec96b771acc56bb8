"""Any user's file to a table and its problems. What the table is about is for its `Schema` to say."""
