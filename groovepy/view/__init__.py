"""What people look at: pictures, the page in the browser, and the report of a check."""
