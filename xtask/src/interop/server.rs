//! A PostgreSQL server of our own.

use std::net::TcpListener;
use std::path::PathBuf;

use anyhow::Result;
use tempfile::TempDir;
use xshell::{Cmd, Shell, cmd};

/// A PostgreSQL server on loopback, which stops and removes its files when it is dropped.
pub struct Server {
    shell: Shell,
    programs: PathBuf,
    directory: TempDir,
    pub port: u16,
    /// The server refuses to run as root, so root runs it as `postgres`.
    is_root: bool,
}

impl Server {
    pub fn start(programs: PathBuf) -> Result<Self> {
        let (shell, directory) = (Shell::new()?, tempfile::tempdir()?);
        shell.change_dir(directory.path());
        let is_root = cmd!(shell, "id -u").read()? == "0";
        if is_root {
            cmd!(shell, "chown postgres .").quiet().run()?;
        }
        let port = TcpListener::bind("127.0.0.1:0")?.local_addr()?.port();
        let server = Self { shell, programs, directory, port, is_root };

        // In SQL_ASCII, a password can be any bytes.
        server
            .command("initdb")
            .args(["--username=admin", "--encoding=SQL_ASCII", "--locale=C", "--auth=reject", "--no-sync"])
            .run()?;
        server.shell.write_file(
            "data/pg_hba.conf",
            "host all admin 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n",
        )?;
        let settings = format!(
            "-h 127.0.0.1 -p {port} -c unix_socket_directories= -c password_encryption=scram-sha-256"
        );
        server.command("pg_ctl").args(["start", "--wait", "--log=log", "-o", &settings]).run()?;
        Ok(server)
    }

    fn command(&self, program: &str) -> Cmd<'_> {
        let program = self.programs.join(program);
        let command = if self.is_root {
            cmd!(self.shell, "runuser -u postgres -- {program}")
        } else {
            self.shell.cmd(program)
        };
        command.arg("-D").arg(self.directory.path().join("data")).quiet().ignore_stdout()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if let Err(error) = self.command("pg_ctl").args(["stop", "--wait", "--mode=fast"]).run() {
            eprintln!("warning: {error}");
        }
    }
}
