//! Countries, and the codes that publishers give them. An area that is not here, such as the euro area
//! or "all reporting economies", is no country.

use super::Year;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// ISO 3166's two letters, as the BIS and the ECB write it.
    pub code: &'static str,
    /// ISO 3166's three letters, as the OECD writes it.
    pub long_code: &'static str,
    /// Its name in a link: `united_states`.
    pub key: &'static str,
    /// In English, with no article.
    pub name: &'static str,
    /// The year from whose start it has had the euro.
    pub euro_since: Option<Year>,
}

const fn place(code: &'static str, long_code: &'static str, key: &'static str, name: &'static str) -> Place {
    Place { code, long_code, key, name, euro_since: None }
}

impl Place {
    const fn euro(self, year: i32) -> Self {
        Self { euro_since: Some(Year(year)), ..self }
    }

    /// The name as it stands inside a sentence: "the Netherlands".
    pub fn in_sentence(&self) -> String {
        let has_article = self.name.starts_with("United ") || matches!(self.code, "NL" | "PH");
        format!("{}{}", if has_article { "the " } else { "" }, self.name)
    }
}

/// By two or three letters, in either case. The European Union's `EL` and `UK` are taken too.
pub(crate) fn by_code(code: &str) -> Option<&'static Place> {
    let code = code.trim().to_ascii_uppercase();
    let code = match code.as_str() {
        "EL" => "GR",
        "UK" => "GB",
        other => other,
    };
    ALL.iter().find(|place| place.code == code || place.long_code == code)
}

pub(crate) fn by_key(key: &str) -> Option<&'static Place> {
    ALL.iter().find(|place| place.key == key)
}

/// In the order of their names.
pub(crate) static ALL: &[Place] = &[
    place("DZ", "DZA", "algeria", "Algeria"),
    place("AR", "ARG", "argentina", "Argentina"),
    place("AU", "AUS", "australia", "Australia"),
    place("AT", "AUT", "austria", "Austria").euro(1999),
    place("BE", "BEL", "belgium", "Belgium").euro(1999),
    place("BA", "BIH", "bosnia_and_herzegovina", "Bosnia and Herzegovina"),
    place("BR", "BRA", "brazil", "Brazil"),
    place("BG", "BGR", "bulgaria", "Bulgaria").euro(2026),
    place("CA", "CAN", "canada", "Canada"),
    place("CL", "CHL", "chile", "Chile"),
    place("CN", "CHN", "china", "China"),
    place("CO", "COL", "colombia", "Colombia"),
    place("CR", "CRI", "costa_rica", "Costa Rica"),
    place("HR", "HRV", "croatia", "Croatia").euro(2023),
    place("CY", "CYP", "cyprus", "Cyprus").euro(2008),
    place("CZ", "CZE", "czechia", "Czechia"),
    place("DK", "DNK", "denmark", "Denmark"),
    place("EE", "EST", "estonia", "Estonia").euro(2011),
    place("FI", "FIN", "finland", "Finland").euro(1999),
    place("FR", "FRA", "france", "France").euro(1999),
    place("DE", "DEU", "germany", "Germany").euro(1999),
    place("GR", "GRC", "greece", "Greece").euro(2001),
    place("HK", "HKG", "hong_kong", "Hong Kong"),
    place("HU", "HUN", "hungary", "Hungary"),
    place("IS", "ISL", "iceland", "Iceland"),
    place("IN", "IND", "india", "India"),
    place("ID", "IDN", "indonesia", "Indonesia"),
    place("IE", "IRL", "ireland", "Ireland").euro(1999),
    place("IL", "ISR", "israel", "Israel"),
    place("IT", "ITA", "italy", "Italy").euro(1999),
    place("JP", "JPN", "japan", "Japan"),
    place("KR", "KOR", "korea", "Korea"),
    place("KW", "KWT", "kuwait", "Kuwait"),
    place("LV", "LVA", "latvia", "Latvia").euro(2014),
    place("LT", "LTU", "lithuania", "Lithuania").euro(2015),
    place("LU", "LUX", "luxembourg", "Luxembourg").euro(1999),
    place("MY", "MYS", "malaysia", "Malaysia"),
    place("MT", "MLT", "malta", "Malta").euro(2008),
    place("MX", "MEX", "mexico", "Mexico"),
    place("MA", "MAR", "morocco", "Morocco"),
    place("NL", "NLD", "netherlands", "Netherlands").euro(1999),
    place("NZ", "NZL", "new_zealand", "New Zealand"),
    place("MK", "MKD", "north_macedonia", "North Macedonia"),
    place("NO", "NOR", "norway", "Norway"),
    place("PE", "PER", "peru", "Peru"),
    place("PH", "PHL", "philippines", "Philippines"),
    place("PL", "POL", "poland", "Poland"),
    place("PT", "PRT", "portugal", "Portugal").euro(1999),
    place("RO", "ROU", "romania", "Romania"),
    place("RU", "RUS", "russia", "Russia"),
    place("SA", "SAU", "saudi_arabia", "Saudi Arabia"),
    place("RS", "SRB", "serbia", "Serbia"),
    place("SG", "SGP", "singapore", "Singapore"),
    place("SK", "SVK", "slovakia", "Slovakia").euro(2009),
    place("SI", "SVN", "slovenia", "Slovenia").euro(2007),
    place("ZA", "ZAF", "south_africa", "South Africa"),
    place("ES", "ESP", "spain", "Spain").euro(1999),
    place("SE", "SWE", "sweden", "Sweden"),
    place("CH", "CHE", "switzerland", "Switzerland"),
    place("TW", "TWN", "taiwan", "Taiwan"),
    place("TH", "THA", "thailand", "Thailand"),
    place("TR", "TUR", "turkiye", "Türkiye"),
    place("UA", "UKR", "ukraine", "Ukraine"),
    place("AE", "ARE", "united_arab_emirates", "United Arab Emirates"),
    place("GB", "GBR", "united_kingdom", "United Kingdom"),
    place("US", "USA", "united_states", "United States"),
    place("VN", "VNM", "vietnam", "Vietnam"),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_and_key_leads_to_its_own_country_and_an_aggregate_to_none() {
        for place in ALL {
            let found = [by_code(place.code), by_code(place.long_code), by_key(place.key)];
            assert_eq!(found, [Some(place); 3]);
        }
        assert!(ALL.is_sorted_by_key(|place| place.key));
        assert_eq!(by_code("el"), by_key("greece"));
        assert_eq!(by_code("NLD").unwrap().in_sentence(), "the Netherlands");
        for aggregate in ["XM", "XW", "U2", "5R", "4T", "5A", "G2", "EA20", "OECD", ""] {
            assert_eq!(by_code(aggregate), None);
        }
    }
}
