# Usage: python3 script.py SOCKET
import sys

import pynvim

nvim = pynvim.attach('socket', path=sys.argv[1])
buffer = nvim.current.buffer
buffer[:] = ['soon: water the plants', 'done: feed the cat']
source = nvim.api.create_namespace('reminders')
buffer.add_highlight('Todo', 0, 0, 4, src_id=source)
nvim.command('1move $')
print(buffer[:], buffer.api.get_extmarks(source, 0, -1, {}))  # the highlight moved with its line
