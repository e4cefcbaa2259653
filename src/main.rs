fn main() {
    lifecost::start();
}
