"""Opens a file, types, highlights and saves, and prints what the editor then holds."""
import json
import sys

import pynvim

transport, target = sys.argv[1:]
if transport == 'stdio':
    nvim = pynvim.attach('child', argv=[target, '--clean', '--embed', '--headless'])
elif transport == 'socket':
    nvim = pynvim.attach('socket', path=target)
else:
    host, port = target.split(':')
    nvim = pynvim.attach('tcp', address=host, port=int(port))

nvim.command('edit notes.txt')
buffer = nvim.current.buffer
source = nvim.new_highlight_source()
buffer.add_highlight('Title', 0, 0, 5, src_id=source)
nvim.input('Ofirst: é<Esc>')
nvim.command('write')
marks = buffer.api.get_extmarks(source, 0, -1, {})
print(json.dumps({'lines': buffer[:], 'marks': marks, 'cursor': nvim.current.window.cursor}))
nvim.quit()
