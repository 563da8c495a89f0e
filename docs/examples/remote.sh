#!/bin/sh
set -e
vimd --clean --headless --servername notes &
until vimd --serverlist | grep -q NOTES; do sleep 0.1; done

vimd --servername notes --remote todo.txt
vimd --servername notes --remote-send 'ibuy milk<Esc>:write<CR>'
vimd --servername notes --remote-expr 'getline(1)' # buy milk
vimd --servername notes --remote-send ':quit<CR>'
wait
