//! The OBJ reader.

use super::*;

const CORNERS: &str = "v 0 0 0\nv 0 0 2\nv 2 0 2\nv 2 0 0\n";

#[test]
fn every_way_to_write_a_square_reads_the_same() {
    let expected = read("plain.obj", format!("{CORNERS}f 1 2 3 4")).unwrap();
    assert_eq!(areas(&expected), (4.0, 0.0));
    for text in [
        format!("{CORNERS}f -4 -3 -2 -1\n"),
        format!("{CORNERS}vt 0 0\nvn 0 1 0\nf 1/1/1 2//1 3/1 4/1/1 # a square\n"),
        format!("mtllib C:\\missing\\\n{CORNERS}usemtl sand\ns off\nl 1 2\nf 1 2 \\\n 3 4\n"),
        format!("f 1 2 3 4\n{CORNERS}"),
        format!("o a\n{CORNERS}f 1 2 3\no b\ng c\nv 9 9 9\nf 1 3 -2\n"),
        format!("{CORNERS}v 0 0 1\nf 1 1 2\nf 1 5 2\nf 1 5 2 5\nf 1 2 3 4\n"),
        "  v\t0 0 0 1\r\nv 0 0 2e0 .5 .5 .5\r\nv +2 -0 2.\r\n\r\nv 2 0 0\r\nf\t1\t2\t3\t4\t\r\n".into(),
    ] {
        assert_eq!(read("Square.OBJ", &text).unwrap().triangles, expected.triangles, "{text}");
    }
}

#[test]
fn a_concave_face_is_not_filled_in_whichever_corner_comes_first() {
    let u_shape = "v 0 0 0\nv 0 0 3\nv 1 0 3\nv 1 0 1\nv 2 0 1\nv 2 0 3\nv 3 0 3\nv 3 0 0\n";
    let mut order = ["1", "2", "3", "4", "5", "6", "7", "8"];
    for expected in [(7.0, 0.0), (0.0, 7.0)] {
        for _ in 0..order.len() {
            order.rotate_left(1);
            assert_eq!(areas(&read("u.obj", format!("{u_shape}f {}", order.join(" "))).unwrap()), expected);
        }
        order.reverse();
    }
}

#[test]
fn a_fault_gets_its_line_column_and_cause() {
    for (last_line, place, cause) in [
        ("f 1 2 5", (5, 7), "a face uses vertex `5`, but there are only 4"),
        ("f 1 2 -5/1", (5, 7), "a face uses vertex `-5/1`, but there are only 4"),
        ("f 0 1 2", (5, 3), "vertices are numbered from 1, not 0"),
        ("f 1 2", (5, 1), "a face needs three corners; is the file cut off?"),
        ("v 1 2", (5, 1), "a vertex needs three numbers; is the file cut off?"),
        ("v 1 nan 2", (5, 5), "`nan` is not a finite number"),
        ("v 1 2 1e39", (5, 7), "`1e39` is not a finite number"),
        ("v 1,5 2 1", (5, 3), "`1,5` is not a number; write decimals with a point"),
        ("v1 2 3", (5, 1), "`v1` is not an OBJ statement"),
    ] {
        let error = read("bad.obj", format!("{CORNERS}{last_line}")).unwrap_err();
        assert_eq!((error.place(), error.cause()), (Some(place), cause));
    }
    assert!(read("bad.obj", CORNERS).unwrap_err().cause().contains("no triangles"));
}

#[test]
fn counts_past_the_limits_are_refused() {
    let face = |corners: usize| format!("f{}\n", " 1".repeat(corners));
    let error = read("big.obj", CORNERS.to_owned() + &face(limits::CORNERS + 1)).unwrap_err();
    assert!(error.cause().contains("more corners than the limit"));
    let faces = face(1_002).repeat(limits::TRIANGLES / 1_000) + &face(3);
    assert_eq!(read("big.obj", CORNERS.to_owned() + &faces).unwrap_err().cause(), too_many_triangles());
}

#[test]
fn one_face_may_cross_itself_but_not_hundreds_of_large_ones() {
    let scribble: String = (0..200).map(|n| format!("v {} 0 {}\n", n * n % 97, n * n * n % 89)).collect();
    let face = (1..=200).fold("f".to_owned(), |face, corner| format!("{face} {corner}")) + "\n";
    assert!(read("knot.obj", scribble.clone() + &face).is_ok());
    assert!(read("knot.obj", scribble + &face.repeat(200)).unwrap_err().cause().contains("cross themselves"));
}

#[test]
fn any_statement_may_be_continued_but_a_windows_path_joins_nothing() {
    let expected = read("plain.obj", format!("{CORNERS}f 1 2 3 4")).unwrap().triangles;
    let continued = [
        "curv 0 1 1 2 \\\n3 4",
        "surf 0 1\\\n0 1 \\ \n-1 -2",
        "parm u \\\r\n0.0 1.0",
        "p 1 \\\n2",
        "g a \\\nb2",
    ];
    let paths =
        ["# from C:\\maps\\", "mtllib C:\\maps\\", "usemtl stone\\", "o C:\\", "g a \\", "made_by D:\\"];
    for odd in continued.into_iter().chain(paths) {
        let text = format!("{odd}\n{CORNERS}{odd}\nf 1 2 3 4\n{odd}");
        assert_eq!(read("odd.obj", text).unwrap().triangles, expected, "{odd}");
    }
}
