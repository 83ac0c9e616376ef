"""Say where a request or a reply departs from the documents."""
