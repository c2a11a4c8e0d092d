match anywhere
Year = `\b(19|20)\d\d\b`
