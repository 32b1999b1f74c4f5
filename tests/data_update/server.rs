//! A server on the loopback address that stands in for every publisher.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::replies;

pub struct Request {
    /// The publisher's address, without its scheme.
    pub address: String,
    pub body: Vec<u8>,
    /// 1 when the address is first asked for.
    pub count: usize,
}

/// A status and a body.
pub type Reply = (u16, String);

pub struct Server {
    pub address: String,
    pub asked: Arc<Mutex<Vec<String>>>,
}

impl Server {
    /// `fault` gives what to send in place of the usual reply.
    pub fn start(fault: impl Fn(&Request) -> Option<Reply> + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            Self { address: format!("http://{}", listener.local_addr().unwrap()), asked: Arc::default() };
        let asked = server.asked.clone();
        thread::spawn(move || {
            for mut stream in listener.incoming().map(Result::unwrap) {
                let request = read(&stream, &mut asked.lock().unwrap());
                let (status, body) = fault(&request).unwrap_or_else(|| replies::to(&request));
                let headers =
                    format!("Content-Length: {}\r\nRetry-After: 0\r\nConnection: close", body.len());
                write!(stream, "HTTP/1.1 {status} -\r\n{headers}\r\n\r\n{body}").unwrap();
            }
        });
        server
    }

    pub fn sound() -> Self {
        Self::start(|_| None)
    }

    /// Gives this reply to every address that has `word` in it.
    pub fn failing(word: &'static str, status: u16, body: &str) -> Self {
        let body = body.to_owned();
        Self::start(move |request| request.address.contains(word).then(|| (status, body.clone())))
    }

    pub fn requests_with(&self, word: &str) -> usize {
        self.asked.lock().unwrap().iter().filter(|address| address.contains(word)).count()
    }
}

fn read(stream: &TcpStream, asked: &mut Vec<String>) -> Request {
    let mut reader = BufReader::new(stream);
    let head: Vec<_> =
        reader.by_ref().lines().map(Result::unwrap).take_while(|line| !line.is_empty()).collect();
    let length =
        head.iter().find_map(|line| line.to_lowercase().strip_prefix("content-length: ")?.parse().ok());
    let mut body = vec![0; length.unwrap_or(0)];
    reader.read_exact(&mut body).unwrap();
    let address = head[0].split(' ').nth(1).unwrap().trim_start_matches('/').to_owned();
    asked.push(address.clone());
    Request { count: asked.iter().filter(|earlier| **earlier == address).count(), address, body }
}
