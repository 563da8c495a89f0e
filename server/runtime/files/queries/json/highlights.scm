(pair key: (string) @property)
