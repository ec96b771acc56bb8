"""The database: models, transactions and queries, the same on SQLite and PostgreSQL."""
