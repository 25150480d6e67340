#!/bin/sh
# Unpacks Debian's or Ubuntu's Icarus Verilog into .tools, without root, unless there is one already.
set -eu

icarus="$(cd "$(dirname "$0")/.." && pwd)/.tools/icarus"
if command -v iverilog >/dev/null || [ -x "$icarus/bin/iverilog" ]; then
  exit 0
fi

rm -rf "$icarus"
mkdir -p "$icarus/bin"
cd "$icarus"
apt-get download -qq iverilog
dpkg-deb --extract iverilog_*.deb .
ln -s ../usr/bin/vvp bin/vvp

# The compiler looks for its parts in /usr unless it is told otherwise.
cat >bin/iverilog <<'END'
#!/bin/sh
usr="$(dirname "$0")/../usr"
exec "$usr/bin/iverilog" -B "$(find "$usr/lib" -type d -name ivl)" "$@"
END
chmod +x bin/iverilog
