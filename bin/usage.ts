export const usage = `Usage:
  vimd [options] [file ...]

Serving:
  --embed                  Speak msgpack-RPC on standard input and output
  --headless               Start at once, without waiting for a UI
  --listen <address>       Serve a socket path, host:port or ws://host:port (repeatable)
  --web                    Serve the browser client, and print its URL
  --tls-cert <file>        The certificate for wss://host:port
  --tls-key <file>         Its private key
  --allow-remote-tcp       Let plain TCP, which has no login, listen beyond loopback
  --allow-origin <origin>  Let pages of this origin connect over WebSocket (repeatable)
  --seats                  Give every UI its own windows, cursor and mode
  --servername <name>      Register under this name, or with --remote, find that server

Driving a running server:
  --server <address>       The server to talk to
  --remote[-tab][-wait][-silent] [+<cmd>] <file ...>
                           Open files there; with -wait, return once they are closed
  --remote-ui              Attach this terminal to it
  --remote-send <keys>     Type keys there
  --remote-expr <expr>     Print the value of an expression there
  --serverlist             Print the names of the running servers

Starting:
  --clean                  Skip the user's configuration, plugins and ShaDa file
  --noplugin               Skip plugins
  -u <config>              Use this configuration file, NONE or NORC
  -i <shada>               Use this ShaDa file, or NONE
  --cmd <cmd>              Run an ex command before the configuration
  -c <cmd>, +<cmd>         Run an ex command after the first file is read
  -S <script>              Source a script after the first file is read
  -s <keys>                Type the keys in this file
  -l <script> [args ...]   Run a Lua script and exit
  -es, -Es                 Batch mode; standard input holds ex commands, or text
  -o[N], -O[N], -p[N]      Open windows, vertical windows or tab pages
  -R, -m, -M               Read-only; no writing; no changes
  -b, -n, -d               Binary mode; no swap file; diff mode
  -C                       Use vi's option values and keys
  -Z                       Restricted mode: no process can be started
  -V[N][file]              Be verbose, to a file if one is given
  --startuptime <file>     Write the time that each step of start-up took
  -                        Read text from standard input
  --                       Only file names follow

Information:
  --api-info               Write the API metadata, as msgpack, to standard output
  -v, --version            Print the version
  -h, --help               Print this text
`;
