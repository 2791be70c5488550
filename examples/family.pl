age(tom, 15).
age(ann, 42).

turned_15(Name) :- age(15, Name).
