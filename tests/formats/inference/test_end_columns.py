import io

import pandas as pd
import pytest

from bicut import BicutError
from tests.formats.files import (
    GROVE,
    NUMBERED_GROVE,
    PLAIN_GROVE,
    PLAIN_NUMBERED_GROVE,
    ROWS,
    as_workbook,
    assert_read,
    grove,
    read,
)

TABLES = [
    ("year,product,exporter,importer,value", "2022,timber,{s},{t},{w}", GROVE),
    ("Importer,Exporter,Year,Trade Value (US$)", "{t},{s},202{i},{w}", GROVE),
    ("ReporterISO,Flow,PartnerISO,TradeValue", "{s},Export,{t},{w}", GROVE),
    ("t,k,iso3_d,iso3_o,value", "2020,1{i},{t},{s},{w}", GROVE),
    (
        "ride_id,started_at,ended_at,start_station_name,start_station_id,end_station_name,end_station_id",
        "R{i},2020-01-0{j} 10:00,2020-01-0{j} 11:00,{s},{a},{t},{b}",
        PLAIN_GROVE,
    ),
    ("Start date,End date,Start station,End station,Bike", "1/{j}/20,1/{j}/20,{s},{t},W{i}", PLAIN_GROVE),
    ("start,end,startstation,endstation,count", "0{i}:00,0{j}:00,{s},{t},{w}", GROVE),
    ("FL_DATE,CARRIER,ORIGIN_AIRPORT,DEST_AIRPORT,SEATS", "2020-01-01,AA,{s},{t},{w}", GROVE),
    ("carrier,airport_dest,airport_origin,pax", "AA,{t},{s},{w}", GROVE),
    ("YEAR,ORIGIN_AIRPORT_ID,DEST_AIRPORT_ID,PASSENGERS", "2020,{a},{b},{w}", NUMBERED_GROVE),
    ("VendorID,PULocationID,DOLocationID,count", "1,{a},{b},{w}", NUMBERED_GROVE),
    ("line,from_bus,to_bus,capacity", "{j},{a},{b},{w}", NUMBERED_GROVE),
    ("pipe,FromNodeId,ToNodeId,flow", "P{i},{a},{b},{w}", NUMBERED_GROVE),
    ("link,A,B,capacity", "1{i},{a},{b},{w}", NUMBERED_GROVE),
    ("road,u,v,km", "{j},{a},{b},{w}", NUMBERED_GROVE),
    ("segment,junction1,junction2,km", "S{i},{a},{b},{w}", NUMBERED_GROVE),
    ("match,season,winner,loser,goals", "M{i},spring,{s},{t},{w}", GROVE),
    ("kind,boss,worker,hours", "paid,{s},{t},{w}", GROVE),
    ("subject,predicate,object", "{s},knows,{t}", PLAIN_GROVE),
    ("who,whom,source_degree,target_degree", "{s},{t},{a},{b}", PLAIN_GROVE),
    ("from,to,road_id,lat,lon", "{s},{t},9{i},4.{j},5.{j}", PLAIN_GROVE),
    ("exporter,importer", "{s},{t}", PLAIN_GROVE),
    ("Person A,Person B", "{s},{t}", PLAIN_GROVE),
    ("SUID,interaction,name,selected,weight", "7{i},pp,{s} (pp) {t},false,{w}", GROVE),
    ("shared name,shared interaction", "{s} (interacts with) {t},interacts with", PLAIN_GROVE),
    ("t,i,j,k,value,q", "2020,{a},{b},10121,{w},1.5", NUMBERED_GROVE),
    ("airline,source airport,destination airport,stops", "2B,{s},{t},0", PLAIN_GROVE),
    ("route,passengers", "{s}-{t},{w}", GROVE),
    ("", "{s}-{t},{w}", GROVE),
    ("", "e{i},{s},{t},{w}", GROVE),
    ("", "{j},{s},{t},{w}", GROVE),
    ("", "{j},{s},{t}", PLAIN_GROVE),
    ("", "{s},likes,{t},{w}", GROVE),
    ("", "{s},{w},{t}", GROVE),
    ("", "{a},{b},{s},{t},{w}", NUMBERED_GROVE),
    ("", "{a},{b}", PLAIN_NUMBERED_GROVE),
]


@pytest.mark.parametrize(("header", "row", "expected"), TABLES)
def test_the_ends_are_found_by_their_names_or_their_values(header, row, expected):
    text = grove(header, row)
    for content in (text, text.replace(",", "\t"), as_workbook(text)):
        assert_read(content, expected)


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("", "{j} {a} {b} {w}", NUMBERED_GROVE),
        ("", "10{i},{a},{b}", PLAIN_NUMBERED_GROVE),
        ("code,p,q,load", "70{i},{a},{b},{w}", NUMBERED_GROVE),
        ("boss,worker,witness", "{s},{t},{t}", PLAIN_GROVE),
    ],
)
def test_a_choice_that_the_values_leave_open_is_said_to_be_one(header, row, expected):
    assert_read(grove(header, row), expected, doubt="--source-column")


def test_of_cities_and_states_the_cities_are_taken_and_the_states_named():
    text = "origin_state,origin_city,dest_state,dest_city\nN,a,N,b\nN,b,S,c\nS,c,N,a"
    assert_read(
        text, dict.fromkeys(map(tuple, ["ab", "bc", "ca"]), 1), doubt="'origin_state' and 'dest_state'"
    )
    assert_read(text, {("N", "S"): 1, ("S", "N"): 1}, source_column=1, target_column=3)


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3\n1 3 2\n1 4 4\n1 5 5\n1 6 2",
        "1 2 1\n2 3 2\n3 4 3\n4 5 1\n5 1 2",
        "hub,a,1\nhub,b,2\nhub,c,1",
        "home,work,3\nwork,gym,1\ngym,home,2",
        "user,item,rating\nann,p,5\nann,q,3\nbob,p,1",
        "1,101,5\n1,102,3\n2,101,1\n3,103,2",
        "0,1,2\n1,2,3\n2,0,1\n0,2,5\n2,3,1",
    ],
)
def test_the_first_two_columns_stay_the_ends_of_stars_cycles_and_two_mode_graphs(text):
    rows = [line.replace(",", " ").split() for line in text.splitlines()]
    assert_read(text, {(u, v): int(w) for u, v, w in rows if w.isdigit()})


def test_merged_sources_and_arcs_in_columns():
    frame = pd.DataFrame(ROWS, columns=["source", "target", "weight"])
    frame.set_index(["source", "target"]).sort_index().to_excel(book := io.BytesIO())
    assert_read(book.getvalue(), GROVE)
    with pytest.raises(BicutError, match="Transpose"):
        read(frame.T.to_csv())
