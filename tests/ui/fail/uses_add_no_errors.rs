use polycode::{Error, polynomial_code};

#[polynomial_code(family = "bch", m = 17, t = 2)]
#[derive(Debug)]
pub struct Sector;

impl Sector {
    fn twice() -> usize {
        2 * Self::N
    }
}

const LENGTH: usize = Sector::PARITY_LEN;

fn generic<C: polycode::BlockCode>(_: C) {}

fn main() -> Result<(), Error> {
    let mut data = [0; 8];
    let mut parity: [u8; Sector::PARITY_LEN] = Sector::parity(&data)?;
    Sector::correct(&mut data, &mut parity)?;
    SectorEncoder::new().update(&data)?;
    let _: SectorDecoder = SectorDecoder::new();
    SectorWorkspace::new();
    generic(Sector);
    println!("{:?} {LENGTH} {}", Sector, Sector::twice());
    Ok(())
}
